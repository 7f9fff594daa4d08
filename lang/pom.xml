<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>turnstile</groupId>
    <artifactId>turnstile-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>turnstile-lang</artifactId>
  <description>Front ends that produce machine code</description>

  <dependencies>
    <dependency>
      <groupId>turnstile</groupId>
      <artifactId>turnstile-sync</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>turnstile</groupId>
      <artifactId>turnstile-jdk</artifactId>
      <version>${project.version}</version>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.ow2.asm</groupId>
      <artifactId>asm-analysis</artifactId>
      <version>9.11.1</version>
    </dependency>
    <dependency>
      <groupId>com.google.guava</groupId>
      <artifactId>guava</artifactId>
      <version>33.8.0-jre</version>
    </dependency>
  </dependencies>
</project>
