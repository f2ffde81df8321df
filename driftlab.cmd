@echo off
rem Runs driftlab on Windows, from a checkout or from beside driftlab.jar. It has not been tested on Windows.
rem In a checkout it builds the jar if that is missing. After a change to the sources, delete target\driftlab.jar.
setlocal

set "java=java"
if defined JAVA_HOME set "java=%JAVA_HOME%\bin\java.exe"
set "jar=%~dp0driftlab.jar"
if exist "%jar%" goto run
set "jar=%~dp0target\driftlab.jar"
if exist "%jar%" goto run

where mvn >nul 2>nul
if errorlevel 1 (
    echo driftlab: building the jar needs Maven, and there is no mvn on the PATH. 1>&2
    exit /b 1
)
echo Building target\driftlab.jar ... 1>&2
call mvn --batch-mode --quiet --file "%~dp0pom.xml" -Dquick -Dmaven.test.skip package 1>&2
if errorlevel 1 (
    echo driftlab: the build failed. 1>&2
    exit /b 1
)

:run
"%java%" -jar "%jar%" %*
exit /b %errorlevel%
