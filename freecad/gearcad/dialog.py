"""A form of design keys beside the result that follows from them."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

import FreeCADGui
from PySide import QtCore, QtGui

from freecad.gearcad.messages import needing_packages
from freecad.gearcad.tables import Tables
from gearcad import GearcadError
from gearcad.designfile.design import merge_tables
from gearcad.designfile.source import parse_source
from gearcad.progress import Progress
from gearcad.quantities import Quantity
from gearcad.units import Units

Work = Callable[[Tables, Progress], tuple[Any, str]]
"""From the form's keys to an outcome, and the page that shows it."""


@dataclass(frozen=True)
class Field:
    """One key, by its dotted name. `choices` has its values by their labels."""

    key: str
    label: str
    quantity: Quantity = Quantity.PLAIN
    if_empty: str = ""
    choices: Mapping[str, Any] | None = None


class _StoppedError(Exception):
    """The user stopped the work."""


class WorkDialog(QtGui.QDialog):
    """One button does the work. The other takes its `outcome`, as long as the form is unchanged."""

    def __init__(
        self, title: str, buttons: tuple[str, str], fields: Sequence[Field], work: Work
    ) -> None:
        super().__init__(FreeCADGui.getMainWindow())
        self.outcome: Any = None
        self.editors: dict[str, Any] = {}
        self._fields, self._work, self._units = fields, work, Units.MM
        self._is_working = self._is_stopping = False
        self.setWindowTitle(title)
        self.form, self.more_keys = QtGui.QWidget(), QtGui.QPlainTextEdit()
        self.page, self.bar = QtGui.QTextBrowser(), QtGui.QProgressBar()
        self.start_button, self.take_button = map(QtGui.QPushButton, buttons)
        self.close_button = QtGui.QPushButton("Close")
        self._lay_out()
        self.start_button.clicked.connect(self._start)
        self.take_button.clicked.connect(self.accept)
        self.close_button.clicked.connect(self.reject)
        self.more_keys.textChanged.connect(self._on_edit)
        self.page.setPlaceholderText(
            f"Fill in the form and press {buttons[0]}. A value may have its own unit, as in 60 hp."
        )

    def fill(self, tables: Tables) -> None:
        """Show the values that `tables` has for the fields, and take its units."""
        self._units = Units(tables.get("units", Units.MM))
        for field in self._fields:
            table, _, key = field.key.rpartition(".")
            value = (tables.get(table, {}) if table else tables).get(key)
            editor = self.editors[field.key]
            if field.choices is None:
                editor.setText("" if value is None else str(value))
            elif value is not None:
                labels = [label for label, each in field.choices.items() if each == value]
                if not labels:
                    editor.addItem(str(value))
                editor.setCurrentText(labels[0] if labels else str(value))
        self._on_edit()

    def tables(self) -> Tables:
        """An empty field is None, which removes its key."""
        found: Tables = {}
        for field in self._fields:
            table, _, key = field.key.rpartition(".")
            (found.setdefault(table, {}) if table else found)[key] = self._value(field)
        more = merge_tables({}, parse_source(self.more_keys.toPlainText(), "Other keys").tables)
        for name, value in more.items():
            is_table = isinstance(value, dict) and isinstance(found.get(name), dict)
            found[name] = found[name] | value if is_table else value
        return found

    def reject(self) -> None:
        """While the work runs, Close and Escape stop it."""
        if self._is_working:
            self._is_stopping = True
        else:
            super().reject()

    def _value(self, field: Field) -> Any:
        editor = self.editors[field.key]
        if field.choices is not None:
            return field.choices.get(editor.currentText(), editor.currentText())
        text = editor.text().strip()
        for number in (int, float):
            with suppress(ValueError):
                return number(text)
        return text or None

    def _lay_out(self) -> None:
        rows = QtGui.QFormLayout(self.form)
        for field in self._fields:
            if field.choices is None:
                editor = QtGui.QLineEdit(placeholderText=field.if_empty)
                editor.textChanged.connect(self._on_edit)
            else:
                editor = QtGui.QComboBox()
                editor.addItems(list(field.choices))
                editor.currentTextChanged.connect(self._on_edit)
            editor.setToolTip(field.key)
            rows.addRow(field.label, editor)
            self.editors[field.key] = editor
        self.more_keys.setPlaceholderText("One a line, such as\ntolerances.accuracy_class = 6")
        rows.addRow("Other keys", self.more_keys)
        self.form.setFixedWidth(max(420, self.form.sizeHint().width()))
        self.bar.setVisible(False)
        self.start_button.setDefault(True)
        above, below, whole = QtGui.QHBoxLayout(), QtGui.QHBoxLayout(), QtGui.QVBoxLayout(self)
        above.addWidget(self.form)
        above.addWidget(self.page)
        below.addWidget(self.bar, 9)
        below.addStretch()
        for button in (self.start_button, self.take_button, self.close_button):
            below.addWidget(button)
        whole.addLayout(above)
        whole.addLayout(below)
        self.resize(1040, 620)

    def _on_edit(self, *_: Any) -> None:
        self.outcome = None
        self.take_button.setEnabled(False)
        self.page.clear()
        if "units" in self.editors:
            self._units = Units(self.editors["units"].currentText())
        for field in self._fields:
            if unit := field.quantity.unit(self._units):
                label = self.form.layout().labelForField(self.editors[field.key])
                label.setText(f"{field.label}, {unit}")

    def _start(self) -> None:
        self._on_edit()
        self._set_working(True)
        try:
            with needing_packages():
                self.outcome, page = self._work(self.tables(), self._show_progress)
            self.page.setHtml(page)
        except GearcadError as error:
            self.page.setPlainText(str(error))
        except _StoppedError:
            self.page.setPlainText("Stopped.")
        finally:
            self._set_working(False)

    def _set_working(self, is_working: bool) -> None:
        self._is_working, self._is_stopping = is_working, False
        self.form.setEnabled(not is_working)
        self.start_button.setEnabled(not is_working)
        self.take_button.setEnabled(self.outcome is not None)
        self.close_button.setText("Stop" if is_working else "Close")
        self.bar.setVisible(is_working)

    def _show_progress(self, task: str, share: float) -> None:
        self.bar.setFormat(f"{task}: %p %")
        self.bar.setValue(round(100 * share))
        QtCore.QCoreApplication.processEvents()
        if self._is_stopping:
            raise _StoppedError
