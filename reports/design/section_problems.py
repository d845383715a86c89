"""A section's problems in its form's words, each with a link to where it is corrected."""

from dataclasses import replace

from calculations.design.results import DesignSection
from calculations.inputs.places import place_words
from calculations.problems import Problem
from projects.inputs.problem_links import LinkedProblem, ProblemLinker


def explain_problems(
    problem_linker: ProblemLinker, section: DesignSection, problems: list[Problem]
) -> list[LinkedProblem]:
    def reworded(problem: Problem) -> Problem:
        if problem.path[:1] != (section.key,):
            return problem
        words = place_words(section.group, problem.path[1:])
        return replace(problem, place=" › ".join(words) or section.title, path=())

    return problem_linker.explain(map(reworded, problems))
