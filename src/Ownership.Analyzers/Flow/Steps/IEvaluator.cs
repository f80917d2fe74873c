namespace Ownership.Analyzers.Flow.Steps;

/// <summary>How a step has the parts of its expression evaluated.</summary>
internal interface IEvaluator
{
    Operand Evaluate(IOperation operation);

    /// <summary>Evaluates the receiver and indices of a target, and returns the target without reading it.</summary>
    IOperation EvaluatePlace(IOperation target);
}
