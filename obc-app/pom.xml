<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>spindle</groupId>
    <artifactId>spindle</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>obc-app</artifactId>
  <description>The flight program</description>

  <properties>
    <spindle.root>..</spindle.root>
    <spindle.jar>spindle-flight.jar</spindle.jar>
    <spindle.main>spindle.app.internal.cli.FlightMain</spindle.main>
  </properties>

  <dependencies>
    <dependency>
      <groupId>spindle</groupId>
      <artifactId>adcs</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>spindle</groupId>
      <artifactId>state-machine</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>spindle</groupId>
      <artifactId>component</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>spindle</groupId>
      <artifactId>redundancy</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>spindle</groupId>
      <artifactId>wheel-driver</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>spindle</groupId>
      <artifactId>ground-link</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
      <version>${picocli.version}</version>
    </dependency>
    <!-- VCDIFF for patches, in pure Java so that it runs on any processor. -->
    <dependency>
      <groupId>com.davidehrmann.vcdiff</groupId>
      <artifactId>vcdiff-core</artifactId>
      <version>0.1.1</version>
    </dependency>
    <!-- For GPIO and I2C; board leaves them optional. What Pi4J would log reaches the operator as events. -->
    <dependency>
      <groupId>com.pi4j</groupId>
      <artifactId>pi4j-plugin-gpiod</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>com.pi4j</groupId>
      <artifactId>pi4j-plugin-linuxfs</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <version>${slf4j.version}</version>
      <scope>runtime</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
        <executions>
          <execution>
            <configuration>
              <!-- An update may be sent whole, so this jar carries native code for Linux only. -->
              <filters combine.children="append">
                <filter>
                  <artifact>*:*</artifact>
                  <excludes>
                    <exclude>%regex[(Android|FreeBSD|OpenBSD|OSX|Solaris|Windows)/.*]</exclude>
                    <exclude>%regex[com/sun/jna/(aix|darwin|dragonflybsd|freebsd|openbsd|sunos|win32)-.*]</exclude>
                  </excludes>
                </filter>
              </filters>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
