<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>turnstile</groupId>
    <artifactId>turnstile-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>turnstile-sim</artifactId>
  <description>Driving the machine: moves, timed runs, traces, statistics and detectors</description>

  <dependencies>
    <dependency>
      <groupId>turnstile</groupId>
      <artifactId>turnstile-lang</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>com.google.code.gson</groupId>
      <artifactId>gson</artifactId>
      <version>2.15.0</version>
    </dependency>
  </dependencies>
</project>
