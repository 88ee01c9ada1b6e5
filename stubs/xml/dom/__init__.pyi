from xml.dom import minidom as minidom
from xml.dom import pulldom as pulldom
