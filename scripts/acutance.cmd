@echo off
rem Runs Acutance from a release, or from a checkout, where it first builds a missing or stale jar.
rem JAVA_HOME picks the Java, and JAVA_OPTS is passed on to it.
setlocal
for %%I in ("%~dp0..") do set "ROOT=%%~fI"
if exist "%ROOT%\scripts\acutance.cmd" goto found
rem This file was reached through a link.
set "SELF=%~f0"
for /f "usebackq delims=" %%I in (`powershell -NoProfile -Command "[IO.Path]::Combine((Split-Path $env:SELF), @((Get-Item -LiteralPath $env:SELF).Target)[0])"`) do for %%J in ("%%~dpI..") do set "ROOT=%%~fJ"

:found
set "JAR=%ROOT%\target\acutance.jar"
set "ARCHIVE=%ROOT%\target\acutance.jsa"
set "UNFINISHED=%ROOT%\target\acutance.building"
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"

if not exist "%ROOT%\pom.xml" (
  set "JAR=%ROOT%\lib\acutance.jar"
  goto run
)
if not exist "%JAR%" goto build
if exist "%UNFINISHED%" goto build
powershell -NoProfile -Command "$built = (Get-Item -LiteralPath $env:JAR).LastWriteTime; if (@(Get-Item -LiteralPath ($env:ROOT + '\pom.xml')) + @(Get-ChildItem -LiteralPath ($env:ROOT + '\src\main') -Recurse) | Where-Object { $_.LastWriteTime -gt $built }) { exit 7 }"
if %ERRORLEVEL% neq 7 goto run

:build
echo acutance: building "%JAR%" 1>&2
if not exist "%ROOT%\target" mkdir "%ROOT%\target"
type nul >"%UNFINISHED%"
call mvn -B -q -f "%ROOT%\pom.xml" -Dmaven.test.skip=true package 1>&2
if errorlevel 1 (
  echo acutance: the build failed; it needs Maven and Java 17 or later 1>&2
  exit /b 1
)
del /q "%UNFINISHED%" "%ARCHIVE%" 2>nul
rem An archive of loaded classes shortens start-up. Java runs as well without one.
set "WORK=%ROOT%\target\rehearsal.%RANDOM%"
mkdir "%WORK%"
rem Without -Xbatch, Java 17 never compiles what still waited for its compiler (JDK-8306460).
"%JAVA%" -Xbatch -XX:TieredStopAtLevel=1 -XX:ArchiveClassesAtExit="%WORK%\classes.jsa" -cp "%JAR%" org.acutance.cli.internal.Rehearsal "%WORK%" >nul 2>&1 && move /y "%WORK%\classes.jsa" "%ARCHIVE%" >nul 2>&1
rmdir /s /q "%WORK%"

:run
set "SHARING="
if exist "%ARCHIVE%" set SHARING=-XX:SharedArchiveFile="%ARCHIVE%" -Xshare:auto -Xlog:cds=off -Xlog:cds+dynamic=off
"%JAVA%" -XX:MaxRAMPercentage=70 %SHARING% %JAVA_OPTS% -jar "%JAR%" %*
exit /b %ERRORLEVEL%
