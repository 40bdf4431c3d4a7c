<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.batchledger</groupId>
    <artifactId>batchledger</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>ingest</artifactId>
  <description>Sources give Avro inputs on topics.</description>

  <dependencies>
    <dependency>
      <groupId>io.batchledger</groupId>
      <artifactId>schemas-avro</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.batchledger</groupId>
      <artifactId>batchml</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.batchledger</groupId>
      <artifactId>catalog</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.batchledger</groupId>
      <artifactId>client</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.batchledger</groupId>
      <artifactId>bpr-assembler</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.dataformat</groupId>
      <artifactId>jackson-dataformat-yaml</artifactId>
    </dependency>
    <dependency>
      <groupId>de.siegmar</groupId>
      <artifactId>fastcsv</artifactId>
      <version>4.1.0</version>
    </dependency>
    <dependency>
      <groupId>io.batchledger</groupId>
      <artifactId>batchml</artifactId>
      <version>${project.version}</version>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
