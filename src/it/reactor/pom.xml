<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.springframework.boot</groupId>
    <artifactId>spring-boot-starter-parent</artifactId>
    <version>4.2.0</version>
    <relativePath/>
  </parent>
  <groupId>com.acme</groupId>
  <artifactId>reactor</artifactId>
  <version>1</version>
  <packaging>pom</packaging>
  <description>Spring Boot in three modules, with forks and Failsafe. .ci/maven runs it.</description>

  <modules>
    <module>core</module>
    <module>store</module>
    <module>web</module>
  </modules>

  <properties>
    <forkCount>2</forkCount>
    <argLine>-XX:TieredStopAtLevel=1 -XX:+UseSerialGC</argLine>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.galilean</groupId>
      <artifactId>galilean</artifactId>
      <version>${galilean.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.springframework.boot</groupId>
      <artifactId>spring-boot-starter-test</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <extensions>
      <extension>
        <groupId>dev.galilean</groupId>
        <artifactId>galilean</artifactId>
        <version>${galilean.version}</version>
      </extension>
    </extensions>
  </build>
</project>
