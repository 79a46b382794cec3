<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>spindle</groupId>
    <artifactId>spindle</artifactId>
    <version>0.2.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>ground-link</artifactId>
  <description>What crosses to the ground: signed commands, MQTT and radio frames</description>

  <dependencies>
    <dependency>
      <groupId>spindle</groupId>
      <artifactId>telemetry</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>spindle</groupId>
      <artifactId>storage</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>spindle</groupId>
      <artifactId>board</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.eclipse.paho</groupId>
      <artifactId>org.eclipse.paho.client.mqttv3</artifactId>
      <version>1.2.5</version>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-core</artifactId>
      <version>${jackson.version}</version>
    </dependency>
    <dependency>
      <groupId>ru.r2cloud</groupId>
      <artifactId>jradio</artifactId>
      <version>1.118</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
