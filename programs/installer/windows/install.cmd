@echo off
rem SPDX-License-Identifier: LGPL-3.0-or-later
rem Installs Planish for the current user, in each series of GIMP 3 that has been started.
rem Paths stay in variables: as arguments of `call`, they would be expanded twice.
setlocal DisableDelayedExpansion
set result=1

if /i "%PROCESSOR_ARCHITECTURE%"=="ARM64" goto arm
if /i "%PROCESSOR_ARCHITEW6432%"=="ARM64" goto arm
if not exist "%~dp0gegl\planish.dll" goto packed
pushd "%~dp0"
call .\folders.cmd

set found=
for /d %%P in ("%profiles%") do set found=yes
if defined moved_profile if exist "%moved_profile%" set found=yes
if not defined found goto no_gimp

rem A running GIMP has the module loaded, and so keeps it from being deleted.
if exist "%module%\planish.dll" del /q "%module%\planish.dll" 2>nul
if exist "%module%\planish.dll" goto in_use

set failed=
set "target=%module%"
call :place gegl
for /d %%P in ("%profiles%") do (
  set "target=%%~P\plug-ins\planish"
  call :place_plug_in
)
set "target=%moved_profile%\plug-ins\planish"
if defined moved_profile if exist "%moved_profile%" call :place_plug_in
set "target=%commands%"
call :place bin
if defined failed goto incomplete

echo Start GIMP 3 and look under Filters, Planish.
echo To run planish-batch by name, add "%commands%" to PATH.
set result=0
goto end

rem Replaces the folder in `target` with one of ours. Each binary looks beside itself for its
rem translations.
:place
if exist "%target%" rmdir /s /q "%target%"
xcopy /e /i /q /y %1 "%target%" >nul
if errorlevel 1 goto not_copied
xcopy /e /i /q /y locale "%target%\locale" >nul
if errorlevel 1 goto not_copied
echo Installed "%target%"
exit /b 0

:place_plug_in
call :place gimp3
if errorlevel 1 exit /b 1
xcopy /e /i /q /y help "%target%\help" >nul
if errorlevel 1 goto not_copied
exit /b 0

:not_copied
echo Planish could not be copied to "%target%".
set failed=yes
exit /b 1

:arm
echo This computer has an ARM64 processor, and GIMP for ARM64 cannot load this Planish,
echo which is for Intel and AMD processors. Nothing was installed.
goto end

:packed
echo The rest of Planish is not beside this file. Right-click the zip file, choose
echo "Extract All", and run install in the new folder.
goto end

:no_gimp
echo GIMP 3 has no settings folder in "%APPDATA%\GIMP" yet.
echo Start GIMP 3 once, close it, and run install again.
goto end

:in_use
echo The installed Planish is in use. Close GIMP, and run install again.
goto end

:incomplete
echo Close GIMP and planish-batch, check that the disk has room, and run install again.

:end
pause
exit /b %result%
