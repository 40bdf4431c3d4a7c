<?xml version="1.0" encoding="UTF-8"?>
<!-- Makes an archive for each platform from the one for all, by leaving out the others' native libraries. -->
<project default="archives">
  <property name="whole" location="target/${release}/${release}"/>

  <macrodef name="slim" description="Copies a jar with only one of its native libraries.">
    <attribute name="jar"/>
    <attribute name="keep"/>
    <attribute name="to"/>
    <sequential>
      <local name="source"/>
      <local name="name"/>
      <pathconvert property="source">
        <fileset dir="${whole}/lib" includes="@{jar}"/>
      </pathconvert>
      <basename property="name" file="${source}"/>
      <fail message="${name} holds no @{keep}">
        <condition>
          <resourcecount count="0">
            <zipfileset src="${source}" includes="@{keep}"/>
          </resourcecount>
        </condition>
      </fail>
      <zip destfile="@{to}/${name}" filesonly="true">
        <zipfileset src="${source}" excludes="**/*.so **/*.dll **/*.dylib **/*.jnilib"/>
        <zipfileset src="${source}" includes="@{keep}"/>
      </zip>
    </sequential>
  </macrodef>

  <macrodef name="archive">
    <attribute name="platform"/>
    <attribute name="solver"/>
    <attribute name="rocksdb"/>
    <attribute name="sqlite"/>
    <attribute name="zstd"/>
    <sequential>
      <slim to="target/@{platform}" jar="*.rocksdbjni-*" keep="librocksdbjni-@{rocksdb}.*"/>
      <slim to="target/@{platform}" jar="*.sqlite-jdbc-*" keep="org/sqlite/native/@{sqlite}/*"/>
      <slim to="target/@{platform}" jar="*.zstd-jni-*" keep="@{zstd}/*"/>
      <tar destfile="target/${release}-@{platform}.tar.gz" compression="gzip" longfile="posix">
        <tarfileset dir="${whole}" prefix="${release}" includes="bin/bpr" filemode="755"/>
        <tarfileset dir="${whole}" prefix="${release}" defaultexcludes="no">
          <exclude name="bin/bpr"/>
          <exclude name="lib/*.rocksdbjni-*"/>
          <exclude name="lib/*.sqlite-jdbc-*"/>
          <exclude name="lib/*.zstd-jni-*"/>
          <exclude name="lib/*.ortools-*-x86-64-*"/>
          <exclude name="lib/*.ortools-*-aarch64-*"/>
        </tarfileset>
        <tarfileset dir="${whole}" prefix="${release}" includes="lib/*.ortools-@{solver}-*"/>
        <tarfileset dir="target/@{platform}" prefix="${release}/lib"/>
      </tar>
    </sequential>
  </macrodef>

  <target name="archives">
    <parallel threadsPerProcessor="1" failonany="true">
      <archive platform="linux-x86-64" solver="linux-x86-64" rocksdb="linux64" sqlite="Linux/x86_64" zstd="linux/amd64"/>
      <archive platform="linux-aarch64" solver="linux-aarch64" rocksdb="linux-aarch64" sqlite="Linux/aarch64" zstd="linux/aarch64"/>
      <archive platform="macos-x86-64" solver="darwin-x86-64" rocksdb="osx-x86_64" sqlite="Mac/x86_64" zstd="darwin/x86_64"/>
      <archive platform="macos-aarch64" solver="darwin-aarch64" rocksdb="osx-arm64" sqlite="Mac/aarch64" zstd="darwin/aarch64"/>
      <archive platform="windows-x86-64" solver="win32-x86-64" rocksdb="win64" sqlite="Windows/x86_64" zstd="win/amd64"/>
    </parallel>
  </target>
</project>
