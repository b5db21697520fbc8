@echo off
rem Installs Planish for the current user, where GIMP 3 looks for GEGL modules.
setlocal DisableDelayedExpansion
set "target=%LOCALAPPDATA%\gegl-0.4\plug-ins\planish"
set result=1

if not exist "%~dp0planish\planish.dll" goto packed
if exist "%target%\planish.dll" del /q "%target%\planish.dll" 2>nul
if exist "%target%\planish.dll" goto in_use
if not exist "%target%" mkdir "%target%"
copy /y "%~dp0planish\planish.dll" "%target%\planish.dll" >nul
if errorlevel 1 goto failed
pushd "%~dp0planish\locale"
for /d %%L in (*) do mkdir "%target%\locale\%%L\LC_MESSAGES" 2>nul
for /d %%L in (*) do copy /y "%%L\LC_MESSAGES\planish.mo" "%target%\locale\%%L\LC_MESSAGES" >nul
popd

echo Planish is installed in "%target%".
echo Start GIMP 3 and look under Filters, Planish.
set result=0
goto end

:packed
echo The folder "planish" is not beside this file. Right-click the zip file, choose
echo "Extract All", and run install in the new folder.
goto end

:in_use
echo The installed Planish is in use. Close GIMP, and run install again.
goto end

:failed
echo Planish could not be copied to "%target%".

:end
pause
exit /b %result%
