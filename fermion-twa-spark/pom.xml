<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.fermiontwa</groupId>
    <artifactId>fermion-twa</artifactId>
    <version>1.2.0</version>
  </parent>

  <artifactId>fermion-twa-spark</artifactId>
  <description>Runs a simulation on Apache Spark</description>

  <properties>
    <module.name>org.fermiontwa.spark</module.name>
    <!-- These tests spend their time starting Spark. -->
    <vector.flags/>
    <short.run.flags>-XX:+UseSerialGC -XX:TieredStopAtLevel=1</short.run.flags>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.fermiontwa</groupId>
      <artifactId>fermion-twa-core</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.spark</groupId>
      <artifactId>spark-core_2.13</artifactId>
      <version>4.3.0</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.fermiontwa</groupId>
      <artifactId>fermion-twa-models</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-source-plugin</artifactId>
      </plugin>
      <plugin>
        <artifactId>maven-javadoc-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
</project>
