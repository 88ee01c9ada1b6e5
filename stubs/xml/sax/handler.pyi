feature_namespaces = "http://xml.org/sax/features/namespaces"
feature_external_ges = "http://xml.org/sax/features/external-general-entities"
feature_external_pes = "http://xml.org/sax/features/external-parameter-entities"

class ContentHandler:
    def startElement(self, name, attrs) -> None: ...
    def characters(self, content) -> None: ...
