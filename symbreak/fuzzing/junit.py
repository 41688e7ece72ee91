"""Write a campaign's report as JUnit XML, with a test for each finding and passing procedure."""

import re
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from symbreak.fuzzing.findings import Document, headline
from symbreak.fuzzing.summary import coverage_lines

_NOT_XML = re.compile(r"[^\t\n\x20-\ud7ff\ue000-\ufffd\U00010000-\U0010ffff]")


def junit_xml(report: Document) -> bytes:
    """Return the XML. Wrong answers and broken isolation are failures, other findings errors."""
    settings, findings = report["settings"], report["failures"]
    name, external = f"symbreak.{settings['mode']}", settings["target"] or settings["command"]
    root = Element("testsuites")
    suite = SubElement(root, "testsuite", name=name, time=str(report["seconds"]))
    failed = {finding["procedure"] for finding in findings}
    variants = (
        {external: report["cases"]}
        if external and (report["cases"] or report["undecided"])
        else report["procedures"]
    )
    for variant, cases in variants.items():
        if (None if external else variant.split()[0]) not in failed:
            test = SubElement(suite, "testcase", classname=name, name=_text(variant))
            if report["undecided"]:
                SubElement(test, "skipped", message=report["undecided"])
            SubElement(test, "system-out").text = f"{cases} cases"
    for finding in findings:
        test = SubElement(suite, "testcase", classname=name, name=_text(finding["id"]))
        tag = "failure" if finding["kind"] in ("wrong-answer", "isolation") else "error"
        fault = SubElement(test, tag, type=_text(finding["kind"]), message=_text(headline(finding)))
        edges = finding["graph"]["edges"]
        fault.text = _text(f"{finding['detail']}\nedges: {edges}\n{finding['reproduce']}")
    if report["interrupted"]:
        test = SubElement(suite, "testcase", classname=name, name="the rest of the campaign")
        SubElement(test, "skipped", message="interrupted")
    suite.set("tests", str(len(suite)))
    for total, tag in ("failures", "failure"), ("errors", "error"), ("skipped", "skipped"):
        suite.set(total, str(len(suite.findall(f"*/{tag}"))))
    SubElement(suite, "system-out").text = _text("\n".join(coverage_lines(report)))
    indent(root)
    return bytes(tostring(root, encoding="utf-8", xml_declaration=True)) + b"\n"


def _text(text: str) -> str:
    """Escape what XML cannot hold: most control characters, and half of a surrogate pair."""
    return _NOT_XML.sub(lambda found: ascii(found[0])[1:-1], text)
