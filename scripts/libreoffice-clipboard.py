#!/usr/bin/python3
"""Prints the HTML that LibreOffice Writer puts on the clipboard for two pages of invented terms.

It makes src/testing/terms.libreoffice.html, and needs Debian's libreoffice-writer and python3-uno.
"""
import subprocess
import sys
import tempfile
import time

import uno
from com.sun.star.connection import NoConnectException
from com.sun.star.style import TabStop
from com.sun.star.style.TabAlign import RIGHT

TOPICS = ["Who may hold a permit", "Moorings", "Fees", "Insurance", "Safety", "Ending a permit"]
CLAUSE = (
    "The holder’s permit covers one vessel—and only the vessel that is named on it. “Season” "
    "means 1 April – 31 October. The holder keeps the berth clean, obeys the harbour master’s "
    "directions, and tells the office of any change of address within fourteen days. "
)
BOLD = 150.0


def connect(pipe):
    local = uno.getComponentContext()
    resolver = local.ServiceManager.createInstance("com.sun.star.bridge.UnoUrlResolver")
    for _ in range(120):
        try:
            return resolver.resolve(f"uno:pipe,name={pipe};urp;StarOffice.ComponentContext")
        except NoConnectException:
            time.sleep(0.5)
    sys.exit("LibreOffice did not start.")


def write_terms(document):
    text = document.Text
    cursor = text.createTextCursor()

    def paragraph(style, *pieces, **settings):
        cursor.setAllPropertiesToDefault()
        cursor.ParaStyleName = style
        for name, value in {"NumberingStyleName": "", **settings}.items():
            uno.invoke(cursor, "setPropertyValue", (name, value))
        for piece in pieces:
            words, look = piece if isinstance(piece, tuple) else (piece, {})
            for name, value in look.items():
                cursor.setPropertyValue(name, value)
            text.insertString(cursor, words, False)
            for name in look:
                cursor.setPropertyToDefault(name)
        text.insertControlCharacter(cursor, 0, False)

    paragraph("Heading 1", "Terms of a mooring permit")
    paragraph(
        "Text body",
        "Read ", ("every", {"CharWeight": BOLD}), " term ",
        ("carefully", {"CharPosture": 2}), " and ", ("keep", {"CharUnderline": 1}),
        " this page. A berth is 40 m", ("2", {"CharEscapement": 33, "CharEscapementHeight": 58}),
        " or less…",
    )
    for topic in TOPICS:
        paragraph("Heading 3", topic)
        paragraph("Text body", (CLAUSE * 2).strip())
        if topic == "Moorings":
            for item in ["Use two lines.", "Fit fenders.", "Show the permit’s number."]:
                paragraph("Text body", item, NumberingStyleName="List 1")
        if topic == "Safety":
            for item in ["Stop the engine.", "Close the fuel valve.", "Call the office."]:
                paragraph("Text body", item, NumberingStyleName="Numbering 123")
    stop = TabStop(Position=8000, Alignment=RIGHT, FillChar=".", DecimalChar=".")
    paragraph("Text body", "Late fee\t$25", ParaTabStops=uno.Any("[]com.sun.star.style.TabStop", (stop,)))
    cursor.setAllPropertiesToDefault()
    table = document.createInstance("com.sun.star.text.TextTable")
    table.initialize(3, 2)
    text.insertTextContent(cursor, table, False)
    rows = (("Length", "Fee"), ("Up to 8 m", "$310"), ("Over 8 m", "$475"))
    table.setDataArray(rows)


def main():
    with tempfile.TemporaryDirectory() as profile:
        pipe = profile.replace("/", "")
        office = subprocess.Popen(
            ["soffice", "--headless", f"-env:UserInstallation=file://{profile}", f"--accept=pipe,name={pipe};urp;"]
        )
        context = connect(pipe)
        make = lambda name: context.ServiceManager.createInstanceWithContext(name, context)
        desktop = make("com.sun.star.frame.Desktop")
        document = desktop.loadComponentFromURL("private:factory/swriter", "_blank", 0, ())
        write_terms(document)
        view = document.CurrentController
        view.ViewCursor.gotoStart(False)
        make("com.sun.star.frame.DispatchHelper").executeDispatch(view.Frame, ".uno:SelectAll", "", 0, ())
        copied = view.getTransferable()
        html = next(flavor for flavor in copied.TransferDataFlavors if flavor.MimeType.startswith("text/html"))
        sys.stdout.buffer.write(copied.getTransferData(html).value.rstrip(b"\0"))
        print(f"{view.PageCount} pages", file=sys.stderr)
        document.close(True)
        desktop.terminate()
        office.wait()


main()
