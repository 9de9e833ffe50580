<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.sampling</groupId>
    <artifactId>sampling-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>sampling-bom</artifactId>
  <packaging>pom</packaging>
  <description>The versions of all the library modules.</description>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>io.sampling</groupId>
        <artifactId>sampling-api</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.sampling</groupId>
        <artifactId>sampling-floyd</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.sampling</groupId>
        <artifactId>sampling-reservoir</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.sampling</groupId>
        <artifactId>sampling-vitter</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.sampling</groupId>
        <artifactId>sampling-core</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.sampling</groupId>
        <artifactId>sampling-testkit</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.sampling</groupId>
        <artifactId>sampling-files</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.sampling</groupId>
        <artifactId>sampling-spark</artifactId>
        <version>${project.version}</version>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <build>
    <plugins>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>flatten-maven-plugin</artifactId>
        <configuration>
          <!-- Drops the parent, so that importing this BOM pins no third-party version. -->
          <flattenMode>bom</flattenMode>
          <updatePomFile>true</updatePomFile>
          <outputDirectory>${project.build.directory}</outputDirectory>
          <pomElements>
            <dependencies>remove</dependencies>
            <dependencyManagement>interpolate</dependencyManagement>
            <properties>remove</properties>
          </pomElements>
        </configuration>
        <executions>
          <execution>
            <phase>process-resources</phase>
            <goals>
              <goal>flatten</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
