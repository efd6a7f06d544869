<?xml version="1.0" encoding="UTF-8"?>
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>plugin</id>
  <formats>
    <format>zip</format>
  </formats>
  <includeBaseDirectory>false</includeBaseDirectory>
  <!-- Every name starts with "cotidal", which is all that an administrator needs to know to remove them. -->
  <files>
    <file>
      <source>${project.build.directory}/shaded/${plugin.name}.jar</source>
    </file>
    <file>
      <source>${project.basedir}/../../LICENSE</source>
      <outputDirectory>cotidal-licenses</outputDirectory>
    </file>
  </files>
  <fileSets>
    <fileSet>
      <directory>${project.build.directory}/licenses</directory>
      <outputDirectory>cotidal-licenses</outputDirectory>
    </fileSet>
    <fileSet>
      <directory>src/assembly</directory>
      <includes>
        <include>*.txt</include>
      </includes>
      <outputDirectory>cotidal-licenses</outputDirectory>
    </fileSet>
  </fileSets>
</assembly>
