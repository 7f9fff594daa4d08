@echo off
rem Starts Turnstile. JAVA_HOME picks the JVM. TURNSTILE_OPTS adds options for it, such as -Xmx4g.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
"%JAVA%" -version >nul 2>&1
if errorlevel 1 (
  echo turnstile: no Java found. Install Java 17 or later, or set JAVA_HOME. 1>&2
  exit /b 2
)
rem Turnstile writes UTF-8. Windows Terminal also understands colours, which the old console does not.
chcp 65001 >nul
set "TERMINAL=-Dturnstile.terminal=false"
if defined WT_SESSION set "TERMINAL="
"%JAVA%" -XX:+UseSerialGC -Xmn32m -XX:MaxRAMPercentage=80 %TERMINAL% %TURNSTILE_OPTS% -jar "%~dp0..\lib\turnstile.jar" %*
exit /b %errorlevel%
