<?xml version="1.0" encoding="UTF-8"?>
<package format="1" xmlns="https://wiki.freecad.org/Package_Metadata">
  <name>gearcad</name>
  <description>Involute gears with asymmetric teeth: spur, helical, ring, rack and planetary, with optimized root fillets.</description>
  <version>0.2.0</version>
  <date>2026-12-20</date>
  <maintainer email="">The gearcad project</maintainer>
  <license file="LICENSE">Apache-2.0</license>
  <pythonmin>3.11</pythonmin>
  <icon>freecad/gearcad/icons/gear.svg</icon>
  <content>
    <workbench>
      <classname>GearcadWorkbench</classname>
      <subdirectory>./</subdirectory>
      <depend type="python">numpy</depend>
      <depend type="python">scipy</depend>
      <depend type="python" optional="true">ezdxf</depend>
      <depend type="python" optional="true">scikit-fem</depend>
    </workbench>
  </content>
</package>
