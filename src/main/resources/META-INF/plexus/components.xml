<?xml version="1.0" encoding="UTF-8"?>
<component-set>
  <components>
    <component>
      <role>org.apache.maven.AbstractMavenLifecycleParticipant</role>
      <role-hint>galilean</role-hint>
      <implementation>dev.galilean.launch.maven.MavenExtension</implementation>
    </component>
    <component>
      <role>org.apache.maven.execution.MojoExecutionListener</role>
      <role-hint>galilean</role-hint>
      <implementation>dev.galilean.launch.maven.SurefireOptions</implementation>
    </component>
  </components>
</component-set>
