"""STEP files, in mm, with named parts."""

from pathlib import Path

from cadquery.occ_impl.assembly import toCAF
from OCP.IFSelect import IFSelect_ReturnStatus
from OCP.Interface import Interface_Static
from OCP.STEPCAFControl import STEPCAFControl_Writer
from OCP.TCollection import TCollection_ExtendedString
from OCP.TDataStd import TDataStd_Name
from OCP.TDocStd import TDocStd_Document
from OCP.XCAFDoc import XCAFDoc_DocumentTool

from gearpump_cad.solids.assembly import Part, assemble
from gearpump_cad.solids.quiet import silence_occ


def write_assembly_step(parts: list[Part], path: Path) -> None:
    _write(toCAF(assemble(parts), True)[1], path)


def write_part_step(part: Part, path: Path) -> None:
    """A bare solid, which CAM programs take more readily than an assembly of one."""
    document = TDocStd_Document(TCollection_ExtendedString("XmlXCAF"))
    label = XCAFDoc_DocumentTool.ShapeTool_s(document.Main()).AddShape(part.solid.wrapped, False)
    TDataStd_Name.Set_s(label, TCollection_ExtendedString(part.name))
    _write(document, path)


def _write(document: TDocStd_Document, path: Path) -> None:
    silence_occ()
    writer = STEPCAFControl_Writer()
    # Readers rebuild the p-curves, which would double the file's size.
    Interface_Static.SetIVal_s("write.surfacecurve.mode", 0)
    Interface_Static.SetCVal_s("xstep.cascade.unit", "MM")
    Interface_Static.SetCVal_s("write.step.unit", "MM")
    if not writer.Transfer(document) or writer.Write(str(path)) != IFSelect_ReturnStatus.IFSelect_RetDone:
        raise OSError("the STEP writer failed")
