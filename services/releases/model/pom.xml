<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.sotto</groupId>
    <artifactId>sotto-services</artifactId>
    <version>0.1.0-SNAPSHOT</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>sotto-model</artifactId>
  <description>Plans, trains and applies private models</description>

  <dependencies>
    <dependency>
      <groupId>io.sotto</groupId>
      <artifactId>sotto-release-api</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.sotto</groupId>
      <artifactId>sotto-table</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.sotto</groupId>
      <artifactId>sotto-query</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.knowm.xchart</groupId>
      <artifactId>xchart</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>de.erichseifert.vectorgraphics2d</groupId>
      <artifactId>VectorGraphics2D</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
