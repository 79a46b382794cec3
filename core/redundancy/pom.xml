<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>spindle</groupId>
    <artifactId>spindle</artifactId>
    <version>0.2.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>redundancy</artifactId>
  <description>Which computer has control, and what the computers share</description>

  <dependencies>
    <dependency>
      <groupId>spindle</groupId>
      <artifactId>component</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
