<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.isacbench</groupId>
    <artifactId>isacbench</artifactId>
    <version>1.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>estimators-sensing</artifactId>
  <description>Plugin: estimators that find paths in delay, Doppler shift and direction, and their bound</description>

  <properties>
    <!-- javac always warns about the incubating module that numerics uses. -->
    <checks.failOnWarning>false</checks.failOnWarning>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.isacbench</groupId>
      <artifactId>api</artifactId>
      <version>${project.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.isacbench</groupId>
      <artifactId>numerics</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.isacbench</groupId>
      <artifactId>receivers</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.isacbench</groupId>
      <artifactId>simulation</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.isacbench</groupId>
      <artifactId>channel-models</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.isacbench</groupId>
      <artifactId>waveforms</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.isacbench</groupId>
      <artifactId>numerics</artifactId>
      <version>${project.version}</version>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
