@echo off
rem SPDX-License-Identifier: LGPL-3.0-or-later
rem Installs Planish for the current user, in each series of GIMP 3 that has been started.
rem Paths stay in variables: as arguments of `call`, they would be expanded twice.
setlocal DisableDelayedExpansion
set result=1

if /i "%PROCESSOR_ARCHITECTURE%"=="ARM64" goto arm
if /i "%PROCESSOR_ARCHITEW6432%"=="ARM64" goto arm
set "package=%~dp0"
if not exist "%package%gegl\planish.dll" goto packed
pushd "%package%"
call .\folders.cmd
if exist "%profiles%" pushd "%profiles%"

set found=
for /d %%P in (3.*) do set found=yes
if defined moved_profile if exist "%moved_profile%" set found=yes
if not defined found goto no_gimp

rem A running GIMP has the module loaded, and so keeps it from being deleted.
if exist "%module%\planish.dll" del /q "%module%\planish.dll" 2>nul
if exist "%module%\planish.dll" goto in_use

set failed=
set "target=%module%"
call :place gegl
for /d %%P in (3.*) do (
  set "target=%%~fP\plug-ins\planish"
  call :place gimp3
)
set "target=%moved_profile%\plug-ins\planish"
if defined moved_profile if exist "%moved_profile%" call :place gimp3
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
pushd "%package%"
call :copy_folder %1 .
if not errorlevel 1 call :copy_folder locale locale
if not errorlevel 1 if "%1"=="gimp3" call :copy_folder help help
if errorlevel 1 goto not_copied
popd
echo Installed "%target%"
exit /b 0

:not_copied
popd
echo Planish could not be copied to "%target%".
set failed=yes
exit /b 1

rem Takes a folder here, and its name within `target`. Wine's xcopy, under which this is tested,
rem cannot take a path with a space.
:copy_folder
setlocal
if not "%2"=="." set "target=%target%\%2"
if not exist "%target%" mkdir "%target%"
pushd %1
set lost=0
for %%F in (*) do call :copy_file %%F || set lost=1
for /d %%D in (*) do call :copy_folder %%D %%D || set lost=1
popd
exit /b %lost%

:copy_file
copy /y %1 "%target%\%1" >nul && exit /b 0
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
echo GIMP 3 has no settings folder in "%profiles%" yet.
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
