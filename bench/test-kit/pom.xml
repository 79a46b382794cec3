<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>spindle</groupId>
    <artifactId>spindle</artifactId>
    <version>0.2.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>test-kit</artifactId>
  <description>Runs scenarios from a mission's own tests</description>

  <dependencies>
    <dependency>
      <groupId>spindle</groupId>
      <artifactId>flatsat</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>

  <build>
    <finalName>spindle-test-kit</finalName>
    <resources>
      <resource>
        <directory>../../config</directory>
        <targetPath>spindle/flatsat/testkit</targetPath>
        <includes>
          <include>flatsat.toml</include>
        </includes>
      </resource>
    </resources>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <outputDirectory>${project.basedir}/../../target</outputDirectory>
          <!-- The quick build and the checked build write the same file. -->
          <forceCreation>true</forceCreation>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
