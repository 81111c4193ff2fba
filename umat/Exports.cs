using System.Runtime.InteropServices;

namespace FemLoess.Umat;

/// <summary>
/// UMAT under the names that Fortran compilers give it. The arguments after PNEWDT are left out: they are of no use
/// here, and on every 64-bit platform it is the caller that clears them away. A method can have only one exported
/// name, so each spelling repeats the signature.
/// </summary>
internal static unsafe class Exports
{
    [UnmanagedCallersOnly(EntryPoint = "umat_")]
    public static void WithUnderscore(
        double* stress, double* statev, double* ddsdde, nint sse, nint spd, nint scd, nint rpl, nint ddsddt,
        nint drplde, nint drpldt, nint stran, double* dstran, nint time, nint dtime, nint temp, nint dtemp,
        double* predef, double* dpred, nint cmname, int* ndi, nint nshr, int* ntens, int* nstatv, double* props,
        int* nprops, nint coords, double* drot, double* pnewdt) =>
        Entry.Call(stress, statev, ddsdde, dstran, predef, dpred, *ndi, *ntens, *nstatv, props, *nprops, drot, pnewdt);

    [UnmanagedCallersOnly(EntryPoint = "umat")]
    public static void Plain(
        double* stress, double* statev, double* ddsdde, nint sse, nint spd, nint scd, nint rpl, nint ddsddt,
        nint drplde, nint drpldt, nint stran, double* dstran, nint time, nint dtime, nint temp, nint dtemp,
        double* predef, double* dpred, nint cmname, int* ndi, nint nshr, int* ntens, int* nstatv, double* props,
        int* nprops, nint coords, double* drot, double* pnewdt) =>
        Entry.Call(stress, statev, ddsdde, dstran, predef, dpred, *ndi, *ntens, *nstatv, props, *nprops, drot, pnewdt);

    [UnmanagedCallersOnly(EntryPoint = "UMAT")]
    public static void InCapitals(
        double* stress, double* statev, double* ddsdde, nint sse, nint spd, nint scd, nint rpl, nint ddsddt,
        nint drplde, nint drpldt, nint stran, double* dstran, nint time, nint dtime, nint temp, nint dtemp,
        double* predef, double* dpred, nint cmname, int* ndi, nint nshr, int* ntens, int* nstatv, double* props,
        int* nprops, nint coords, double* drot, double* pnewdt) =>
        Entry.Call(stress, statev, ddsdde, dstran, predef, dpred, *ndi, *ntens, *nstatv, props, *nprops, drot, pnewdt);

    [UnmanagedCallersOnly(EntryPoint = "umat__")]
    public static void WithTwoUnderscores(
        double* stress, double* statev, double* ddsdde, nint sse, nint spd, nint scd, nint rpl, nint ddsddt,
        nint drplde, nint drpldt, nint stran, double* dstran, nint time, nint dtime, nint temp, nint dtemp,
        double* predef, double* dpred, nint cmname, int* ndi, nint nshr, int* ntens, int* nstatv, double* props,
        int* nprops, nint coords, double* drot, double* pnewdt) =>
        Entry.Call(stress, statev, ddsdde, dstran, predef, dpred, *ndi, *ntens, *nstatv, props, *nprops, drot, pnewdt);
}
