<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.holor</groupId>
    <artifactId>holor-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>holor-engine</artifactId>
  <name>Holor engine</name>

  <dependencies>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <version>1.5.0</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <version>2.0.17</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <executions>
          <execution>
            <id>256-bits</id>
            <phase>${widths.phase}</phase>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <argLine>${vector.flag} -XX:MaxVectorSize=32</argLine>
              <test>*KernelsTest,ModesTest,ModeSumsTest,GramTest</test>
            </configuration>
          </execution>
          <execution>
            <id>128-bits</id>
            <phase>${widths.phase}</phase>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <argLine>${vector.flag} -XX:MaxVectorSize=16</argLine>
              <test>*KernelsTest,ModesTest,ModeSumsTest,GramTest</test>
            </configuration>
          </execution>
          <execution>
            <id>without-vector-module</id>
            <phase>${repeat.phase}</phase>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <argLine>-Dholor.expect=scalar</argLine>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!--
      The javac of JDK 17 cannot be told to pass over its notice on the incubator module. So the
      real compilation tolerates warnings, and a second one, of all that does not name that module,
      does not. Error Prone reads each file in one of the two.
    -->
    <profile>
      <id>checks</id>
      <activation>
        <property>
          <name>!quick</name>
        </property>
      </activation>
      <properties>
        <unchecked.in.main>${unchecked}|.*/(?!Simd)[^/]*</unchecked.in.main>
      </properties>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-compiler-plugin</artifactId>
            <executions>
              <execution>
                <id>default-compile</id>
                <configuration>
                  <failOnWarning>false</failOnWarning>
                </configuration>
              </execution>
              <execution>
                <id>no-warnings</id>
                <goals>
                  <goal>testCompile</goal>
                </goals>
                <configuration>
                  <compileSourceRoots>${project.build.sourceDirectory}</compileSourceRoots>
                  <outputDirectory>${project.build.directory}/no-warnings</outputDirectory>
                  <useModulePath>false</useModulePath>
                  <testExcludes>
                    <exclude>module-info.java</exclude>
                    <exclude>**/Simd*.java</exclude>
                  </testExcludes>
                  <compilerArgs combine.children="append">
                    <arg>${error-prone} -Xep:NullAway:ERROR -XepExcludedPaths:${unchecked}</arg>
                    <!-- Or javac would find the module's descriptor among the sources. -->
                    <arg>--source-path=${project.build.directory}/no-warnings</arg>
                  </compilerArgs>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
