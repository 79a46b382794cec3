<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>spindle</groupId>
    <artifactId>spindle</artifactId>
    <version>0.2.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>flatsat</artifactId>
  <description>The bench: physics, scenarios and the demo</description>

  <properties>
    <spindle.root>../..</spindle.root>
    <spindle.jar>spindle-bench.jar</spindle.jar>
    <spindle.main>spindle.flatsat.internal.cli.BenchMain</spindle.main>
  </properties>

  <dependencies>
    <dependency>
      <groupId>spindle</groupId>
      <artifactId>obc-app</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>spindle</groupId>
      <artifactId>ground-station</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>spindle</groupId>
      <artifactId>wheel-emulator</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>spindle</groupId>
      <artifactId>wheel-tool</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
      <version>${jackson.version}</version>
    </dependency>
    <dependency>
      <groupId>net.java.dev.jna</groupId>
      <artifactId>jna</artifactId>
      <version>${jna.version}</version>
    </dependency>
    <dependency>
      <groupId>io.moquette</groupId>
      <artifactId>moquette-broker</artifactId>
      <version>0.17</version>
      <exclusions>
        <exclusion>
          <groupId>com.bugsnag</groupId>
          <artifactId>*</artifactId>
        </exclusion>
        <exclusion>
          <groupId>org.slf4j</groupId>
          <artifactId>slf4j-reload4j</artifactId>
        </exclusion>
        <exclusion>
          <groupId>ch.qos.reload4j</groupId>
          <artifactId>*</artifactId>
        </exclusion>
        <exclusion>
          <groupId>com.librato.metrics</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-api</artifactId>
      <version>${slf4j.version}</version>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <version>${slf4j.version}</version>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <version>1.5.1</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.google.auto.service</groupId>
      <artifactId>auto-service-annotations</artifactId>
      <version>1.1.1</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <!-- Writes the services file, so that a new model needs no entry in a list. -->
          <annotationProcessorPaths combine.children="append">
            <path>
              <groupId>com.google.auto.service</groupId>
              <artifactId>auto-service</artifactId>
              <version>1.1.1</version>
            </path>
          </annotationProcessorPaths>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <forkCount>3</forkCount>
          <!-- The tests of links mostly wait, and in this order they do so while the scenarios run. -->
          <runOrder>alphabetical</runOrder>
          <!-- As for obc sim: each fork compiles the simulator anew, and less inlining halves that work. -->
          <argLine>-XX:+UseSerialGC -XX:FreqInlineSize=100 -XX:InlineSmallCode=1000</argLine>
          <systemPropertyVariables>
            <spindle.home>${project.basedir}/../..</spindle.home>
          </systemPropertyVariables>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
      </plugin>
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
        <configuration>
          <!-- Most of their time goes in waiting for real clocks. -->
          <forkCount>4</forkCount>
          <!-- The longest, RadioIT, is first in this order, so that it does not run alone at the end. -->
          <runOrder>alphabetical</runOrder>
          <argLine>-XX:+UseSerialGC -XX:TieredStopAtLevel=1</argLine>
          <environmentVariables>
            <!-- The programs that these tests start end before a second compiler has repaid its work. -->
            <OBC_JAVA_OPTS>-XX:TieredStopAtLevel=1</OBC_JAVA_OPTS>
          </environmentVariables>
        </configuration>
        <executions>
          <execution>
            <goals>
              <goal>integration-test</goal>
              <goal>verify</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>tests</id>
      <activation>
        <property>
          <name>!maven.test.skip</name>
        </property>
      </activation>
      <dependencies>
        <dependency>
          <groupId>spindle</groupId>
          <artifactId>wheel-emulator</artifactId>
          <version>${project.version}</version>
          <type>test-jar</type>
          <scope>test</scope>
        </dependency>
      </dependencies>
    </profile>
  </profiles>
</project>
