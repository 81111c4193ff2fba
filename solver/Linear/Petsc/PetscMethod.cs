using static FemLoess.Solver.Petsc;

namespace FemLoess.Solver;

/// <summary>One of PETSc's solvers, set up by options that the user's PETSC_OPTIONS can overrule.</summary>
internal sealed class PetscMethod : IDisposable
{
    private const int NoMemory = 4;

    private readonly nint matrix;

    /// <param name="matrix">What it solves with.</param>
    /// <param name="prefix">Begins the names of its options.</param>
    /// <param name="defaults">Each as "name value".</param>
    public PetscMethod(PetscMatrix matrix, string prefix, params IEnumerable<string> defaults)
    {
        foreach (string[] option in defaults.Select(option => option.Split(' ')))
        {
            int isSet = 0;
            Check(PetscOptionsHasName(0, prefix, $"-{option[0]}", ref isSet));
            if (isSet == 0)
                Check(PetscOptionsSetValue(0, $"-{prefix}{option[0]}", option[1]));
        }

        Check(KSPCreate(World, out nint solver));
        Check(KSPSetOptionsPrefix(solver, prefix));
        Check(KSPSetOperators(solver, matrix.Handle, matrix.Handle));
        Check(KSPSetFromOptions(solver));
        Check(KSPGetPC(solver, out nint preconditioner));
        (this.matrix, Handle, Preconditioner) = (matrix.Handle, solver, preconditioner);
    }

    public nint Handle { get; }

    public nint Preconditioner { get; }

    /// <summary>The options of a direct solve. Pivoting near collapse needs more room than MUMPS expects.</summary>
    public static string[] Mumps(bool isSymmetric) =>
    [
        "ksp_type preonly", $"pc_type {(isSymmetric ? "cholesky" : "lu")}", "pc_factor_mat_solver_type mumps",
        "mat_mumps_icntl_14 200",
    ];

    /// <summary>Brings the factors or the grids up to the matrix.</summary>
    /// <returns>False if it is singular, as far as this rank knows.</returns>
    public bool Prepare()
    {
        Check(KSPSetOperators(Handle, matrix, matrix));
        Check(KSPSetUp(Handle));
        Check(PCGetFailedReason(Preconditioner, out int reason));
        return reason == NoMemory ? throw new InsufficientMemoryException() : reason == 0;
    }

    public void Dispose() => Destroy(Handle);
}
