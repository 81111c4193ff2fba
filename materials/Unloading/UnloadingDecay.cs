namespace FemLoess.Materials;

/// <summary>A soil whose strength may decay.</summary>
internal interface IDecayingSoil
{
    int VariableCount { get; }

    /// <summary>Integrates an increment over which the strength goes from one known share to another.</summary>
    UpdateStatus Integrate(
        MaterialPoint point, in Increment step, StrengthShare from, StrengthShare to, Span<Tangent> tangent);
}

/// <summary>
/// Integrates an increment together with the unloading that it causes. The unloading ratio is that of the increment's
/// own end, so ground that is dug out in one step is already weakened when the step is over.
/// </summary>
internal readonly struct UnloadingDecay(IDecayingSoil soil, Unloading? law, SoilFrame frame, bool isFrozen)
{
    private const int Ratio = 0, LargestVerticalStress = 1, ShearStrain = 2;
    private const double Tolerance = 1e-10, Nudge = 1e-7;
    private static readonly string[] Names = ["unloading_ratio", "largest_vertical_stress", "shear_strain"];

    private readonly IDecayingSoil soil = soil;
    private readonly Unloading? law = law;
    private readonly SoilFrame frame = frame;

    /// <summary>A model's variables, followed by those of unloading.</summary>
    public static string[] After(string[] names) => [.. names, .. Names];

    /// <summary>
    /// The strength that a point has now. For a factor of safety it is that at the end of any table of mobilised
    /// strength, since a mechanism shears without limit.
    /// </summary>
    public StrengthShare ShareAt(MaterialPoint point)
    {
        if (law is null)
            return StrengthShare.Whole;
        Span<double> history = HistoryOf(point);
        return law.ShareAt(history[Ratio], isFrozen ? double.PositiveInfinity : history[ShearStrain]);
    }

    /// <summary>Starts a point of a perfectly plastic soil, whose stress is returned to its strength.</summary>
    public StartingState Initialise(MaterialPoint point, double suction)
    {
        StrengthShare share = ShareAt(point);
        var still = new Increment(default, suction, suction);
        UpdateStatus status = soil.Integrate(point, still, share, share, []);
        point.ForgetHistory();
        soil.Integrate(point, still, share, share, []);
        Begin(point);
        return status == UpdateStatus.Elastic ? StartingState.AsGiven : StartingState.ReturnedToStrength;
    }

    /// <summary>Makes a new point's stress its past maximum.</summary>
    public void Begin(MaterialPoint point)
    {
        if (law is not null)
            HistoryOf(point)[LargestVerticalStress] = Math.Max(0, frame.Vertical.Dot(point.Stress));
    }

    public UpdateStatus Update(MaterialPoint point, in Increment step, Span<Tangent> tangent)
    {
        StrengthShare share = ShareAt(point);
        if (law is null || isFrozen)
            return soil.Integrate(point, step, share, share, tangent);

        Span<double> history = HistoryOf(point);
        var start = new MaterialPoint(stackalloc double[point.Size]);
        point.CopyTo(start);
        var trial = new Trial(this, start, point, step, share, tangent);
        double ratio = FixedPoint.Find(ref trial, new RootSearch(history[Ratio], 1, least: history[Ratio]), Tolerance);
        if (double.IsNaN(ratio))
            return UpdateStatus.Failed;

        if (trial.Status == UpdateStatus.Plastic && !tangent.IsEmpty)
            trial.CompleteTangent(ratio, isUnloading: ratio > history[Ratio]);
        history[Ratio] = ratio;
        history[LargestVerticalStress] = Math.Max(history[LargestVerticalStress], frame.Vertical.Dot(point.Stress));
        history[ShearStrain] = trial.EndShearStrain;
        return trial.Status;
    }

    private Span<double> HistoryOf(MaterialPoint point) => point.Variables[(soil.VariableCount - Names.Length)..];

    /// <summary>The increment at a guess of its unloading ratio.</summary>
    private ref struct Trial : IFeedback
    {
        private readonly UnloadingDecay decay;
        private readonly MaterialPoint start, end;
        private readonly Increment step;
        private readonly StrengthShare startShare;
        private readonly Span<Tangent> tangent;
        private readonly double largest, shearStep;

        public Trial(
            UnloadingDecay decay,
            MaterialPoint start,
            MaterialPoint end,
            Increment step,
            StrengthShare startShare,
            Span<Tangent> tangent)
        {
            (this.decay, this.step, this.startShare) = (decay, step, startShare);
            this.start = start;
            this.end = end;
            this.tangent = tangent;
            largest = decay.HistoryOf(start)[LargestVerticalStress];
            shearStep = Math.Sqrt(2) * step.Strain.Deviator().Norm;
            EndShearStrain = decay.HistoryOf(start)[ShearStrain] + shearStep;
        }

        public UpdateStatus Status { get; private set; }

        public double EndShearStrain { get; }

        private readonly double Reference => Math.Max(largest, Pressures.Floor);

        public double Answer(double guess)
        {
            Status = Integrate(end, guess, EndShearStrain, tangent);
            return Status == UpdateStatus.Failed ? double.NaN : Math.Min(1, RatioAt(end.Stress));
        }

        /// <summary>
        /// Adds what the strain does to the stress by way of the shear strain and the unloading ratio.
        /// </summary>
        public readonly void CompleteTangent(double ratio, bool isUnloading)
        {
            if (decay.law!.Mobilised is not null && shearStep > 0)
                tangent[0].AddOuter(SlopeTo(ratio, EndShearStrain + Nudge), 2 / shearStep * step.Strain.Deviator());
            if (isUnloading && RatioAt(end.Stress) < 1)
                tangent[0].AddFeedback(SlopeTo(ratio + Nudge, EndShearStrain), -1 / Reference * decay.frame.Vertical);
        }

        private readonly double RatioAt(in SymTensor stress) =>
            (largest - decay.frame.Vertical.Dot(stress)) / Reference;

        private readonly SymTensor SlopeTo(double ratio, double shearStrain)
        {
            var nudged = new MaterialPoint(stackalloc double[start.Size]);
            bool failed = Integrate(nudged, ratio, shearStrain, []) == UpdateStatus.Failed;
            return failed ? default : 1 / Nudge * (nudged.Stress - end.Stress);
        }

        private readonly UpdateStatus Integrate(
            scoped MaterialPoint point, double ratio, double shearStrain, scoped Span<Tangent> result)
        {
            start.CopyTo(point);
            StrengthShare endShare = decay.law!.ShareAt(ratio, shearStrain);
            return decay.soil.Integrate(point, step, startShare, endShare, result);
        }
    }
}
