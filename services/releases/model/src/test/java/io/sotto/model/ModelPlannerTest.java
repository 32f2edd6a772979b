package io.sotto.model;

import static io.sotto.model.Federation.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.sotto.core.accounting.PrivacyCost;
import io.sotto.core.accounting.Zcdp;
import io.sotto.dataset.Dataset;
import io.sotto.dataset.DatasetFile;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class ModelPlannerTest {
    private static ModelPlan plan(Dataset dataset, String changes) {
        ObjectNode spec =
                (ObjectNode) json("{'dataset':'visits','label':'smoker','features':['age','sex'],'epsilon':1}");
        return new ModelPlanner(List.of(dataset), 3).plan(spec.setAll((ObjectNode) json("{" + changes + "}")));
    }

    private static ModelPlan plan(String changes) {
        return plan(Clinic.DATASET, changes);
    }

    private static JsonNode preview(ModelPlan plan) {
        return Federation.parse(Federation.object(plan::writePreview)).get("model");
    }

    @Test
    void defaultsFollowTheLabel() {
        assertThat(plan("").ruleName()).isEqualTo("gradient");
        assertThat(plan("'label':'cost'").ruleName()).isEqualTo("statistics");
        assertThat(plan("'label':'age','features':'sex','positive':[20,21]").ruleName())
                .isEqualTo("gradient");
        assertThat(plan("'features':null").columnsUsed())
                .containsExactlyInAnyOrder("age", "sex", "smoker", "admitted", "cost", "outcome");
    }

    @ParameterizedTest
    @EnumSource(Method.class)
    void contentPlansTheSameAgain(Method method) {
        ModelPlan plan = plan("'method':'" + method.label() + "','lambda':1e-2,'epsilon':10.0,'delta':1e-7");
        ModelPlan again = new ModelPlanner(List.of(Clinic.DATASET), 3).plan(Federation.parse(plan.content()));
        assertThat(again.content()).isEqualTo(plan.content());
        assertThat(again.canonicalForm()).isEqualTo(plan.canonicalForm());
        assertThat(plan.cost().fitsWithin(new PrivacyCost(BigDecimal.TEN, new BigDecimal("1e-7"))))
                .isTrue();
    }

    @Test
    void spellingDoesNotChangeContentButMeaningDoes() {
        String content = plan("").content();
        assertThat(plan("'label':'SMOKER','positive':'yes','epsilon':1.00,'kind':'logistic'")
                        .content())
                .isEqualTo(content);
        assertThat(plan("'positive':false").content()).isNotEqualTo(content);
        assertThat(plan("'steps':20").content()).isNotEqualTo(content);
    }

    @ParameterizedTest
    @EnumSource(Method.class)
    void withoutDeltaOnlyTheSamplersDeltaIsCharged(Method method) {
        PrivacyCost cost = plan("'method':'" + method.label() + "'").cost();
        assertThat(cost.epsilon()).isEqualByComparingTo("1");
        assertThat(cost.delta()).isLessThanOrEqualTo(PrivacyCost.SAMPLER_DELTA);
    }

    @Test
    void rhoLeavesRoomInDeltaForTheSampler() {
        BigDecimal rho = plan("'delta':1e-6").rho().orElseThrow();
        BigDecimal epsilon = Zcdp.epsilon(rho, new BigDecimal("1e-6").subtract(PrivacyCost.SAMPLER_DELTA));
        assertThat(epsilon).isBetween(new BigDecimal("0.999"), BigDecimal.ONE);
        assertThat(plan("'method':'output'").rho()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "gradient, '', 12",
        "gradient, ', max_holders: 1', 4",
        "statistics, '', 12",
        "output, ', max_holders: 2', 8"
    })
    void noiseGrowsWithAPersonsRowsAtAllHolders(String method, String holders, int rows) {
        Dataset people = DatasetFile.parse(Clinic.YAML + "privacy_unit: {column: patient, max_rows: 4" + holders + "}");
        String request = "'lambda':0.1,'method':'" + method + "'";
        assertThat(preview(plan(people, request)).at("/settings/noise_sd").asDouble())
                .isCloseTo(
                        rows * preview(plan(request)).at("/settings/noise_sd").asDouble(), withinPercentage(4));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'epsilom':1                           | Did you mean 'epsilon'?
            'sql':'SELECT 1'                      | no field 'sql'
            'dataset':'visit'                     | Did you mean 'visits'?
            'dataset':7                           | dataset must be text
            'label':null                          | Give label
            'label':'smokr'                       | Did you mean 'smoker'?
            'label':'outcome'                     | Give positive
            'label':'outcome','positive':'wart'   | Did you mean 'ward'?
            'label':'outcome','positive':{}       | positive must be text
            'label':'outcome','kind':'linear'     | predicts a number
            'label':'cost','kind':'logistic'      | is none of those
            'label':'cost','kind':'linear','positive':1 | logistic models alone
            'kind':'linear','method':'output'     | use statistics or gibbs
            'method':'gibs'                       | Did you mean 'gibbs'?
            'features':[]                         | empty list
            'features':['age','AGE']              | named twice
            'features':['smoker']                 | is the label
            'features':['note']                   | id or text
            'features':[1]                        | list of column names
            'epsilon':null                        | Give epsilon
            'epsilon':0                           | from 0.000001 to 100
            'epsilon':'1'                         | without quotes
            'epsilon':1e999999999                 | short exponent
            'delta':1                             | delta must be
            'lambda':-1                           | lambda must be
            'lambda':0,'method':'output'          | lambda must be a number from 0.000001
            'steps':1.5                           | whole number
            'sweeps':2                            | the method gibbs alone
            """)
    void refusesBadRequests(String changes, String message) {
        ModelException refusal = catchThrowableOfType(ModelException.class, () -> plan(changes));
        assertThat(refusal).hasMessageContaining(message);
        assertThat(refusal.overLimit()).isFalse();
    }

    @ParameterizedTest
    @EnumSource(Method.class)
    void tooManyCoefficientsAreOverALimit(Method method) {
        String values = IntStream.range(0, 2500).mapToObj(value -> "v" + value).collect(Collectors.joining(","));
        Dataset wide = DatasetFile.parse(Clinic.YAML + "  code: {type: category, values: [" + values + "]}");
        ModelException refusal = catchThrowableOfType(
                ModelException.class, () -> plan(wide, "'features':['code'],'method':'" + method.label() + "'"));
        assertThat(refusal).hasMessageContaining("2501 coefficients");
        assertThat(refusal.overLimit()).isTrue();
    }

    @Test
    void outputNeedsACapThatItCanServe() {
        Dataset uncapped = DatasetFile.parse(Clinic.YAML.replace("max_rows_per_holder: 100\n", ""));
        assertThatThrownBy(() -> plan(uncapped, "'method':'output'")).hasMessageContaining("max_rows_per_holder");
        Dataset huge = DatasetFile.parse(Clinic.YAML.replace("holder: 100", "holder: 2000000000"));
        assertThatThrownBy(() -> plan(huge, "'method':'output'")).hasMessageContaining("use the method gradient");
        assertThatThrownBy(() -> plan("'method':'output','lambda':1e-6")).hasMessageContaining("Raise lambda");
    }
}
