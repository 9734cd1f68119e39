@echo off
rem Runs Mandelreel from any folder, and builds it first if the jar is missing or stale.
rem JAVA_HOME picks the JDK, and JAVA_OPTS adds flags such as -Xmx4g.
setlocal
set "MANDELREEL_HOME=%~dp0"
set "JAR=%MANDELREEL_HOME%target\mandelreel.jar"
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
if exist "%MANDELREEL_HOME%runtime\bin\java.exe" set "JAVA=%MANDELREEL_HOME%runtime\bin\java"

rem The archive has a finished jar and no source.
if not exist "%MANDELREEL_HOME%pom.xml" (
  set "JAR=%MANDELREEL_HOME%mandelreel.jar"
  goto run
)
if not exist "%JAR%" goto build
powershell -NoProfile -Command "Set-Location -LiteralPath $env:MANDELREEL_HOME; $built = (Get-Item -LiteralPath $env:JAR).LastWriteTime; if (@(Get-Item pom.xml) + @(Get-ChildItem -Recurse src\main, presets) | Where-Object { $_.LastWriteTime -gt $built }) { exit 1 }" <nul
if not errorlevel 1 goto run

:build
where /q mvn
if errorlevel 1 (
  echo mandelreel: Maven is needed to build Mandelreel; install it 1>&2
  exit /b 1
)
echo Building Mandelreel ... 1>&2
pushd "%MANDELREEL_HOME%"
if exist target\classes rmdir /s /q target\classes
call mvn --batch-mode --quiet "-Dmaven.test.skip=true" package 1>&2
set "BUILD=%ERRORLEVEL%"
popd
if not "%BUILD%"=="0" exit /b 1

:run
rem On few cores these flags shorten a short run. Whoever gives flags of their own gets only those.
set "OWN_FLAGS="
for %%V in (JAVA_OPTS JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS _JAVA_OPTIONS) do if defined %%V set "OWN_FLAGS=1"
if not defined OWN_FLAGS if %NUMBER_OF_PROCESSORS% leq 8 set "JAVA_OPTS=-XX:+IgnoreUnrecognizedVMOptions -XX:+UseParallelGC -Xmn32m -XX:FreqInlineSize=80"
set "CACHE="
if exist "%MANDELREEL_HOME%runtime\start-up.aot" set CACHE="-XX:AOTCache=%MANDELREEL_HOME%runtime\start-up.aot" -Xlog:disable
"%JAVA%" %JAVA_OPTS% %CACHE% -jar "%JAR%" %*
exit /b %ERRORLEVEL%
