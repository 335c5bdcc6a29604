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

  <artifactId>numerics</artifactId>
  <description>Complex linear algebra, path dictionaries and the parts that estimators share</description>

  <properties>
    <!-- javac always warns about an incubating module. -->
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
      <groupId>org.ojalgo</groupId>
      <artifactId>ojalgo</artifactId>
    </dependency>
    
  </dependencies>
</project>
