@echo off
rem Removes what install.cmd copied.
setlocal DisableDelayedExpansion
set "target=%LOCALAPPDATA%\gegl-0.4\plug-ins\planish"
set result=1

if not exist "%target%" goto absent
if exist "%target%\planish.dll" del /q "%target%\planish.dll" 2>nul
if exist "%target%\planish.dll" goto in_use
rmdir /s /q "%target%"

echo Planish has been removed.
set result=0
goto end

:absent
echo Planish is not installed for this user.
goto end

:in_use
echo Planish is in use. Close GIMP, and run uninstall again.

:end
pause
exit /b %result%
