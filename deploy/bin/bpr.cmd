@echo off
rem Runs BatchLedger. JAVA_HOME chooses the JVM, and JAVA_OPTS adds to its options.
setlocal
set "JAVA=java.exe"
if defined JAVA_HOME set "JAVA=%JAVA_HOME:"=%\bin\java.exe"
if defined JAVA_HOME if exist "%JAVA%" goto run
if not defined JAVA_HOME where /q java.exe && goto run
echo bpr: Java 17 or later is needed: install it, or set JAVA_HOME 1>&2
exit /b 2

:run
"%JAVA%" -Dfile.encoding=UTF-8 -Djava.awt.headless=true --enable-native-access=ALL-UNNAMED -Dsun.misc.unsafe.memory.access=allow %JAVA_OPTS% -cp "%~dp0..\lib\*" io.batchledger.cli.Main %*
exit /b %ERRORLEVEL%
