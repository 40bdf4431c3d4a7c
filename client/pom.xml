<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.batchledger</groupId>
    <artifactId>batchledger</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>client</artifactId>
  <description>The public Java API: publish inputs, follow the ledger, verify a record.</description>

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
      <groupId>org.apache.kafka</groupId>
      <artifactId>kafka-clients</artifactId>
      <version>${kafka.version}</version>
    </dependency>
  </dependencies>
</project>
