"""Prints, as JSON, what VTK's own reader makes of a .vtu file. Exits with 77 if VTK isn't installed."""

import json
import sys

try:
    from vtkmodules.vtkCommonCore import reference
    from vtkmodules.vtkCommonDataModel import vtkCell, vtkFieldData, vtkUnstructuredGrid
    from vtkmodules.vtkFiltersCore import vtkTriangleFilter
    from vtkmodules.vtkFiltersGeometry import vtkDataSetSurfaceFilter
    from vtkmodules.vtkFiltersVerdict import vtkCellSizeFilter
    from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridReader
except ImportError:
    sys.exit(77)


def signed_measure(grid: vtkUnstructuredGrid) -> float:
    """The area or volume within the drawn surface: negative if the cells are inside out."""
    surface = vtkDataSetSurfaceFilter()
    surface.SetInputData(grid)
    triangles = vtkTriangleFilter()
    triangles.SetInputConnection(surface.GetOutputPort())
    triangles.Update()
    drawn = triangles.GetOutput()
    total = 0.0
    for i in range(drawn.GetNumberOfCells()):
        a, b, c = (drawn.GetCell(i).GetPoints().GetPoint(k) for k in range(3))
        area_in_plan = ((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])) / 2
        total += area_in_plan * ((a[2] + b[2] + c[2]) / 3 if grid.GetCell(0).GetCellDimension() == 3 else 1)
    return total


def cell_size(grid: vtkUnstructuredGrid) -> float:
    """The total that ParaView's Cell Size filter shows."""
    sizes = vtkCellSizeFilter()
    sizes.SetInputData(grid)
    sizes.ComputeSumOn()
    sizes.Update()
    sums = sizes.GetOutput().GetFieldData()
    return sums.GetArray("Area").GetValue(0) + sums.GetArray("Volume").GetValue(0)


def inner_point(cell: vtkCell) -> dict[str, list[float]]:
    """A point on no plane of symmetry, and the weight that VTK gives there to each point of the grid."""
    position, weights = [0.0] * 3, [0.0] * cell.GetNumberOfPoints()
    cell.EvaluateLocation(reference(0), [0.21, 0.33, 0.17], position, weights)
    return {"position": position, "weights": weights, "points": [cell.GetPointId(i) for i in range(len(weights))]}


def arrays(data: vtkFieldData) -> dict[str, object]:
    return {
        array.GetName(): {
            "type": array.GetDataTypeAsString(),
            "components": [array.GetComponentName(i) for i in range(array.GetNumberOfComponents())],
            "values": [array.GetValue(i) for i in range(array.GetNumberOfValues())],
        }
        for array in map(data.GetAbstractArray, range(data.GetNumberOfArrays()))
    }


def describe(path: str) -> dict[str, object]:
    reader = vtkXMLUnstructuredGridReader()
    reader.SetFileName(path)
    reader.Update()
    grid = reader.GetOutput()
    vectors = grid.GetPointData().GetVectors()
    return {
        "class": grid.GetCell(0).GetClassName(),
        "measure": signed_measure(grid),
        "cell_size": cell_size(grid),
        "inner": inner_point(grid.GetCell(0)),
        "bounds": grid.GetBounds(),
        "vectors": vectors.GetName() if vectors else None,
        "point_data": arrays(grid.GetPointData()),
        "cell_data": arrays(grid.GetCellData()),
        "field_data": arrays(grid.GetFieldData()),
    }


if __name__ == "__main__":
    json.dump(describe(sys.argv[1]), sys.stdout)
