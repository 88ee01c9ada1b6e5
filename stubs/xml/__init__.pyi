from xml import dom as dom
from xml import etree as etree
from xml import sax as sax
