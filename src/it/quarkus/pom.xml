<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>com.acme</groupId>
    <artifactId>parent</artifactId>
    <version>1</version>
    <relativePath>../parent</relativePath>
  </parent>
  <artifactId>quarkus</artifactId>
  <description>Quarkus calls the tests itself, and loads the jar twice. The second run has one copy, and no auto-detection.</description>

  <properties>
    <agent>"-javaagent:${galilean.jar}"</agent>
    <jupiter.version>6.0.3</jupiter.version>
    <maven.compiler.parameters>true</maven.compiler.parameters>
    <class.loading># Two copies of the jar.</class.loading>
  </properties>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>io.quarkus</groupId>
        <artifactId>quarkus-bom</artifactId>
        <version>3.33.2</version>
        <type>pom</type>
        <scope>import</scope>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <dependencies>
    <dependency>
      <groupId>io.quarkus</groupId>
      <artifactId>quarkus-arc</artifactId>
    </dependency>
    <dependency>
      <groupId>io.quarkus</groupId>
      <artifactId>quarkus-junit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <directory>src/main/resources</directory>
        <filtering>true</filtering>
      </resource>
    </resources>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <systemPropertyVariables>
            <java.util.logging.manager>org.jboss.logmanager.LogManager</java.util.logging.manager>
            <galilean.isolation.ignore-threads>Quarkus*,executor-thread-*</galilean.isolation.ignore-threads>
          </systemPropertyVariables>
        </configuration>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>two-copies</id>
      <properties>
        <test>FeaturesTest,PlainTest,RecordedTest</test>
      </properties>
    </profile>
    <profile>
      <id>one-copy</id>
      <properties>
        <test>BypassedTest,RemediedTest</test>
        <class.loading>quarkus.class-loading.parent-first-artifacts=dev.galilean:galilean</class.loading>
      </properties>
    </profile>
  </profiles>
</project>
