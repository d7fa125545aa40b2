"""Tables as analysis programs and people save them, read into plain records. No Django here."""
