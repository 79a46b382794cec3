<?xml version="1.0" encoding="UTF-8"?>
<!-- Fetches Yamcs and runs it on this folder: `mvn -q exec:exec`. Yamcs is AGPL, and no part of Spindle's jars. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <groupId>spindle</groupId>
  <artifactId>yamcs-server</artifactId>
  <version>0.2.0</version>

  <properties>
    <yamcs.version>5.13.2</yamcs.version>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.yamcs</groupId>
      <artifactId>yamcs-core</artifactId>
      <version>${yamcs.version}</version>
    </dependency>
    <dependency>
      <groupId>org.yamcs</groupId>
      <artifactId>yamcs-web</artifactId>
      <version>${yamcs.version}</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <version>3.6.4</version>
        <configuration>
          <executable>${java.home}/bin/java</executable>
          <arguments>
            <argument>-classpath</argument>
            <classpath/>
            <argument>org.yamcs.YamcsServer</argument>
            <argument>--etc-dir</argument>
            <argument>etc</argument>
          </arguments>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
