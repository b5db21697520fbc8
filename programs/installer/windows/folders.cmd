@echo off
rem SPDX-License-Identifier: LGPL-3.0-or-later
rem Sets the folders that install.cmd and uninstall.cmd share, as GEGL and GIMP work them out.
set "data=%LOCALAPPDATA%"
if defined XDG_DATA_HOME set "data=%XDG_DATA_HOME:/=\%"
set "module=%data%\gegl-0.4\plug-ins\planish"
set "commands=%LOCALAPPDATA%\Programs\Planish"

rem Each series of GIMP has its settings folder in here. The scripts go there to list them, as Wine's
rem cmd expands no wildcard in quotes.
set "profiles=%APPDATA%\GIMP"
set "moved_profile="
if not defined GIMP3_DIRECTORY exit /b 0
set "moved_profile=%GIMP3_DIRECTORY:/=\%"
if "%moved_profile:~1,1%"==":" exit /b 0
if "%moved_profile:~0,1%"=="\" exit /b 0
set "moved_profile=%USERPROFILE%\%moved_profile%"
