<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.holor</groupId>
    <artifactId>holor-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>holor-verify</artifactId>
  <name>Holor verify</name>

  <dependencies>
    <dependency>
      <groupId>org.holor</groupId>
      <artifactId>holor-engine</artifactId>
    </dependency>
    <dependency>
      <groupId>org.ejml</groupId>
      <artifactId>ejml-simple</artifactId>
      <version>0.46.1</version>
    </dependency>
    <dependency>
      <groupId>org.knowm.xchart</groupId>
      <artifactId>xchart</artifactId>
      <version>3.8.8</version>
      <!-- The studies draw PNG and SVG, so the writers of PDF and GIF stay out of the jar. -->
      <exclusions>
        <exclusion>
          <groupId>de.rototor.pdfbox</groupId>
          <artifactId>graphics2d</artifactId>
        </exclusion>
        <exclusion>
          <groupId>com.madgag</groupId>
          <artifactId>animated-gif-lib</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <executions>
          <execution>
            <id>without-vector-module</id>
            <phase>${repeat.phase}</phase>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <argLine>-Dholor.expect=scalar</argLine>
              <!-- These are slow, and about what lies above the kernels. -->
              <excludes>
                <exclude>CrossedFeaturesTest</exclude>
                <exclude>LocalBoundsTest</exclude>
                <exclude>RemapLawsTest</exclude>
                <exclude>RoughOptionsTest</exclude>
              </excludes>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
