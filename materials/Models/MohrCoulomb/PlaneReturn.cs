using System.Runtime.CompilerServices;

namespace FemLoess.Materials;

/// <summary>
/// The planes of a <see cref="MohrCoulombSurface"/> in the sextant σ1 ≥ σ2 ≥ σ3. Each face, edge and corner is where
/// one, two or three of them meet.
/// </summary>
[Flags]
internal enum Planes : byte
{
    Shear = 1,
    Tension = 2,

    /// <summary>The sextant's wall σ2 = σ3.</summary>
    Compression = 4,

    /// <summary>The sextant's wall σ1 = σ2.</summary>
    Extension = 8,
}

/// <summary>
/// Principal trial stresses carried along the flow directions onto some planes at once. Flow at a wall only averages
/// the stresses that meet there, so at most two multipliers are unknown: those of shear and of tension.
/// </summary>
internal readonly struct PlaneReturn
{
    private readonly Planes planes;

    // A unit of each flow lowers the stress by its relief, and a change of the trial adds gauge · change to the flow.
    private readonly Triple shearRelief, tensionRelief, shearGauge, tensionGauge;

    public PlaneReturn(in MohrCoulombSurface surface, Planes planes, in Triple trial, in Elasticity elasticity)
    {
        this.planes = planes;
        Triple shearNormal = Averaged(planes, new(1 - surface.SinFriction, 0, -1 - surface.SinFriction));
        shearRelief = elasticity.Stress(new Triple(1 - surface.SinDilation, 0, -1 - surface.SinDilation));
        double shearExcess = shearNormal.Dot(trial) - 2 * surface.Cohesion;
        double shearFlow = 0, tensionFlow = 0, ss = shearNormal.Dot(shearRelief);
        if ((planes & Planes.Tension) == 0)
        {
            double inverse = 1 / ss;
            (shearGauge, shearFlow) = (inverse * shearNormal, inverse * shearExcess);
        }
        else
        {
            Triple tensionNormal = Averaged(planes, new(0, 0, -1));
            tensionRelief = elasticity.Stress(new Triple(0, 0, -1));
            double tensionExcess = tensionNormal.Dot(trial) - surface.Tension, tt = tensionNormal.Dot(tensionRelief);
            if ((planes & Planes.Shear) == 0)
            {
                (tensionGauge, tensionFlow) = (1 / tt * tensionNormal, tensionExcess / tt);
            }
            else
            {
                double st = shearNormal.Dot(tensionRelief), ts = tensionNormal.Dot(shearRelief);
                double inverse = 1 / (ss * tt - st * ts);
                shearGauge = inverse * (tt * shearNormal - st * tensionNormal);
                tensionGauge = inverse * (ss * tensionNormal - ts * shearNormal);
                shearFlow = inverse * (tt * shearExcess - st * tensionExcess);
                tensionFlow = inverse * (ss * tensionExcess - ts * shearExcess);
            }
        }

        Triple relieved = trial - shearFlow * shearRelief - tensionFlow * tensionRelief;
        Triple stress = Stress = Averaged(planes, relieved);
        double atWalls = 0.5 * Math.Max(relieved.A - stress.A, stress.C - relieved.C);
        Backflow = Math.Max(atWalls, -elasticity.Shear * Math.Min(shearFlow, tensionFlow));
    }

    public Triple Stress { get; }

    /// <summary>In kPa, and positive where the planes were the wrong ones, since flow can't run backwards.</summary>
    public double Backflow { get; }

    /// <summary>The change of <see cref="Stress"/> for a change of the trial stress.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Triple Derivative(in Triple change) =>
        Averaged(planes, change - shearGauge.Dot(change) * shearRelief - tensionGauge.Dot(change) * tensionRelief);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Triple Averaged(Planes planes, in Triple s) =>
        (planes & (Planes.Compression | Planes.Extension)) switch
        {
            0 => s,
            Planes.Compression => new(s.A, 0.5 * (s.B + s.C), 0.5 * (s.B + s.C)),
            Planes.Extension => new(0.5 * (s.A + s.B), 0.5 * (s.A + s.B), s.C),
            _ => new(s.Sum / 3, s.Sum / 3, s.Sum / 3),
        };
}
