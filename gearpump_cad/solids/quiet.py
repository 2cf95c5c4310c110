"""OCC reports on standard output, where it would spoil a JSON document."""

from OCP.Message import Message, Message_PrinterOStream


def silence_occ() -> None:
    Message.DefaultMessenger_s().RemovePrinters(Message_PrinterOStream.get_type_descriptor_s())
