from xml.etree import ElementTree as ElementTree
