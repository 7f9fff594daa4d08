<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>turnstile</groupId>
    <artifactId>turnstile-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>turnstile-jdk</artifactId>
  <description>The class library that Java programs use on the simulated machine</description>

  <properties>
    <!-- Most stand-ins override nothing until they are loaded, and a step makes an update atomic. The rest is the JDK's
         own behaviour: enumerations, one bare wait in TimeUnit, printf, and views that are as equal as what they show. -->
    <errorprone>-Xplugin:ErrorProne -Xep:MissingOverride:OFF -Xep:NonAtomicVolatileUpdate:OFF -Xep:JdkObsolete:OFF -Xep:WaitNotInLoop:OFF -Xep:UndefinedEquals:OFF -Xep:AnnotateFormatMethod:OFF</errorprone>
    <!-- Elements live in Object[], and a stand-in passes for the real type by a cast. -->
    <lint>-Xlint:-unchecked</lint>
  </properties>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <compilerArgs combine.children="append">
            <arg>${lint}</arg>
            <!-- The front end knows this form of concatenation, and sees that a value which is only printed steers nothing. -->
            <arg>-XDstringConcat=indyWithConstants</arg>
          </compilerArgs>
        </configuration>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- Copying constructors call addAll and putAll, as the JDK's do. Older compilers do not know this warning. -->
    <profile>
      <id>this-escape</id>
      <activation>
        <jdk>[21,)</jdk>
      </activation>
      <properties>
        <lint>-Xlint:-unchecked,-this-escape</lint>
      </properties>
    </profile>
  </profiles>
</project>
