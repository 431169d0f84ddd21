<?xml version="1.0" encoding="UTF-8"?>
<!-- Makes the plugin's own classes run on Java 8. Maven calls it, and supplies the tools. -->
<project name="java8">
  <property name="work" location="${project.build.directory}/java8"/>

  <macrodef name="find-tool">
    <attribute name="property"/>
    <attribute name="file"/>
    <sequential>
      <pathconvert property="@{property}">
        <restrict>
          <path refid="maven.plugin.classpath"/>
          <name name="*@{file}"/>
        </restrict>
      </pathconvert>
    </sequential>
  </macrodef>

  <!--
    The jar is a multi-release one: Java 17 and later load our classes as javac wrote them.
    JTransforms and JLargeArrays go along. The other libraries are compiled for Java 8.
  -->
  <target name="downgrade">
    <find-tool property="downgrader" file="jvmdowngrader-*-all.jar"/>
    <find-tool property="licences" file="license-maven-plugin-*.jar"/>
    <delete dir="${work}"/>
    <jar destfile="${work}/java17.jar" basedir="${project.build.outputDirectory}"
         excludes="org/acutance/cli/**" compress="false">
      <zipfileset src="${com.github.wendykierp:JTransforms:jar}" includes="org/**"/>
      <zipfileset src="${org.visnow:JLargeArrays:jar}" includes="org/**" excludes="**/*Asserts.class"/>
    </jar>
    <java jar="${downgrader}" dir="${work}" fork="true" failonerror="true">
      <jvmarg line="-XX:TieredStopAtLevel=1 -XX:+UseSerialGC"/>
      <!-- Without inlining, its LGPL code stays in classes of its own, which a user can replace. -->
      <arg line="--noColor --classVersion 52 --multiReleaseOriginal --disable-inlining"/>
      <arg line="downgrade --target java17.jar - --classpath"/>
      <arg pathref="maven.compile.classpath"/>
      <arg line="shade --prefix org/acutance/shaded/ --target - java8.jar"/>
    </java>
    <unzip src="${licences}" dest="${work}/licenses">
      <patternset includes="**/apache_v2/license.txt **/bsd_2/license.txt.ftl **/lgpl_v2_1/license.txt"/>
      <regexpmapper from="(\w+)[/\\]license\.txt" to="LICENSE-\1.txt"/>
    </unzip>
    <replaceregexp file="${work}/licenses/LICENSE-bsd_2.txt" match="Copyright .*"
                   replace="Copyright (c) the holders that NOTICES.md names"/>
    <zip destfile="${work}/plugin.jar" compress="false">
      <zipfileset src="${work}/java8.jar" excludes="META-INF/**"/>
      <zipfileset src="${work}/java8.jar" includes="META-INF/versions/17/**" excludes="**/shaded/**"/>
      <!-- Its stand-ins use these classes, which its own shading leaves out. -->
      <zipfileset src="${downgrader}" includes="**/jvmdg/exc/*.class **/jvmdg/util/*.class"/>
      <zipfileset dir="${work}/licenses" prefix="META-INF"/>
      <zipfileset file="NOTICES.md" prefix="META-INF"/>
    </zip>
  </target>

  <!-- The downgrader passes in silence over a method that it has no stand-in for. This does not. -->
  <target name="check">
    <find-tool property="signature" file="java18-*.signature"/>
    <typedef resource="org/codehaus/mojo/animal_sniffer/antlib.xml" classpathref="maven.plugin.classpath"/>
    <unzip src="${work}/plugin.jar" dest="${work}/own">
      <patternset includes="org/**/*.class" excludes="org/acutance/shaded/**"/>
    </unzip>
    <check-signature signature="${signature}">
      <path path="${work}/own"/>
      <classpath refid="maven.compile.classpath"/>
      <ignore className="org.acutance.shaded.*"/>
    </check-signature>
  </target>
</project>
