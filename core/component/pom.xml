<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>spindle</groupId>
    <artifactId>spindle</artifactId>
    <version>0.2.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>component</artifactId>
  <description>The interface that components are written against, and the runtime behind it</description>

  <dependencies>
    <dependency>
      <groupId>spindle</groupId>
      <artifactId>adcs</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>spindle</groupId>
      <artifactId>settings</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>spindle</groupId>
      <artifactId>watchdog</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>spindle</groupId>
      <artifactId>ground-link</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
