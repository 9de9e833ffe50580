<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.sampling</groupId>
    <artifactId>sampling-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>sampling-files</artifactId>
  <description>Samples of the lines and table rows in files.</description>

  <dependencies>
    <dependency>
      <groupId>io.sampling</groupId>
      <artifactId>sampling-core</artifactId>
      <exclusions>
        <exclusion>
          <groupId>com.google.inject</groupId>
          <artifactId>guice</artifactId>
        </exclusion>
        <exclusion>
          <groupId>com.google.guava</groupId>
          <artifactId>guava</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>ch.randelshofer</groupId>
      <artifactId>fastdoubleparser</artifactId>
    </dependency>
    <dependency>
      <groupId>de.siegmar</groupId>
      <artifactId>fastcsv</artifactId>
    </dependency>
    <dependency>
      <groupId>io.sampling</groupId>
      <artifactId>sampling-testkit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-enforcer-plugin</artifactId>
        <configuration>
          <rules>
            <bannedDependencies>
              <includes>
                <include>io.sampling:sampling-api</include>
                <include>io.sampling:sampling-core</include>
                <include>io.sampling:sampling-floyd:*:*:runtime</include>
                <include>io.sampling:sampling-reservoir:*:*:runtime</include>
                <include>io.sampling:sampling-vitter:*:*:runtime</include>
                <include>de.siegmar:fastcsv</include>
                <include>ch.randelshofer:fastdoubleparser</include>
                <include>org.slf4j:slf4j-api</include>
              </includes>
            </bannedDependencies>
          </rules>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
