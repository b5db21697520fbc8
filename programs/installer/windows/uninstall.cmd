@echo off
rem SPDX-License-Identifier: LGPL-3.0-or-later
rem Removes what install.cmd copied.
setlocal DisableDelayedExpansion
set result=1

if not exist "%~dp0folders.cmd" goto packed
pushd "%~dp0"
call .\folders.cmd
if exist "%profiles%" pushd "%profiles%"

if exist "%module%\planish.dll" del /q "%module%\planish.dll" 2>nul
if exist "%module%\planish.dll" goto in_use

set found=
set failed=
set "target=%module%"
call :remove
for /d %%P in (3.*) do (
  set "target=%%~fP\plug-ins\planish"
  call :remove
)
set "target=%moved_profile%\plug-ins\planish"
if defined moved_profile call :remove
set "target=%commands%"
call :remove
if defined failed goto in_use
if not defined found goto absent

echo Planish has been removed.
set result=0
goto end

:remove
if not exist "%target%" exit /b 0
set found=yes
rmdir /s /q "%target%"
if exist "%target%" set failed=yes
exit /b 0

:packed
echo The rest of Planish is not beside this file. Right-click the zip file, choose
echo "Extract All", and run uninstall in the new folder.
goto end

:absent
echo Planish is not installed for this user.
goto end

:in_use
echo Planish is in use. Close GIMP and planish-batch, and run uninstall again.

:end
pause
exit /b %result%
