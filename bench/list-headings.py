# The yardstick for a dry run: lists the headings and links of a plain export with mwparserfromhell.
import sys
from xml.etree.ElementTree import iterparse

import mwparserfromhell

for _, element in iterparse(sys.argv[1]):
    if element.tag.rpartition("}")[2] != "page":
        continue
    texts = element.findall("{*}revision/{*}text")
    if texts and element.findtext("{*}revision/{*}model", "wikitext") == "wikitext":
        code = mwparserfromhell.parse(texts[-1].text or "")
        for node in code.ifilter(forcetype=(mwparserfromhell.nodes.Heading, mwparserfromhell.nodes.Wikilink)):
            print(node.title)
    element.clear()
