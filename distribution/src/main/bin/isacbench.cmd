@echo off
rem Starts isacbench. JAVA_HOME chooses the Java runtime, and JAVA_OPTS adds or overrides its options.
setlocal
for %%F in ("%~dp0..") do set "ISACBENCH_HOME=%%~fF"
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME:"=%\bin\java.exe"
if defined JAVA_HOME if not exist "%JAVA%" goto nojava
if not defined JAVA_HOME where /q java || goto nojava

rem Java refuses two collectors, so the user's choice replaces ours.
set "COLLECTOR=-XX:+UseParallelGC"
set | findstr /r /i /c:"^J[A-Z_]*=.*-XX:+Use[A-Z0-9]*GC" >nul && set "COLLECTOR="

rem Spark's jars come first, because it accepts no Jackson but its own.
set "SPARK_OPTIONS="
set "SPARK_JARS="
if exist "%ISACBENCH_HOME%\spark" for %%W in (%*) do if "%%~W"=="--spark" (
  set SPARK_OPTIONS="@%ISACBENCH_HOME%\spark\java.options"
  set "SPARK_JARS=%ISACBENCH_HOME%\spark\jars\*;%ISACBENCH_HOME%\spark\isacbench-spark.jar;"
)

rem Only the API is on the module path: plugin layers see it, and none of the harness's libraries.
"%JAVA%" -XX:MaxRAMPercentage=70 -XX:-UsePerfData -XX:InlineSmallCode=1000 %COLLECTOR% ^
  -XX:CompileCommand=quiet "-XX:CompileCommand=CompileThresholdScaling,java.util.jar.*::*,10.0" ^
  "-XX:CompileCommand=CompileThresholdScaling,jdk.internal.org.objectweb.asm.*::*,10.0" ^
  -Dsun.misc.unsafe.memory.access=allow "-Disacbench.home=%ISACBENCH_HOME%" %SPARK_OPTIONS% %JAVA_OPTS% ^
  --module-path "%ISACBENCH_HOME%\lib\api" --add-modules org.isacbench.api,jdk.incubator.vector ^
  --class-path "%SPARK_JARS%%ISACBENCH_HOME%\lib\*" org.isacbench.harness.cli.Main %*
exit /b %ERRORLEVEL%

:nojava
echo isacbench: cannot find Java; install Java 17 or later, or correct JAVA_HOME 1>&2
exit /b 1
